export * from '../../common/periods';
